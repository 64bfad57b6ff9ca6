# A few seconds' drive, at a slant to every axis, with a hidden post on the straight line to the goal.
version: 1
world:
  bounds: [0, 0, 6, 4.5]
  hidden:
    - {type: circle, x: 3, y: 2, radius: 0.15}
robot: {radius: 0.2, max_speed: 0.8, max_accel: 2, max_yaw_rate: 2}
sensor: {fov_deg: 80, range: 2.5}
noise: {range: 0.01, position: 0.005, delay: 0.05}
mission:
  start: {x: 1.2, y: 1.1, heading_deg: 26}
  goal: {x: 4.4, y: 2.7, tolerance: 0.4}
  time_limit: 120
planner: {iterations: 200, clearance: 0.2}
