# An agile robot with a narrow camera rounds the end of a wall. A post that its map does not show stands just behind.
version: 1
world:
  bounds: [0, 0, 9, 8]
  known:
    - {type: polygon, points: [[3.8, 0], [4.6, 0], [4.6, 5], [3.8, 5]]}
  hidden:
    - {type: circle, x: 5.2, y: 4.2, radius: 0.25}
robot: {radius: 0.25, max_speed: 1, max_accel: 0.5, max_yaw_rate: 1.5}
sensor: {fov_deg: 45, range: 3}
mission:
  start: {x: 2, y: 1.2, heading_deg: 90}
  goal: {x: 5.8, y: 1.2, tolerance: 0.4}
  time_limit: 120
planner: {iterations: 2000, clearance: 0.15}
