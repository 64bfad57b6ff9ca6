# A short drive past a pillar and a hidden post.
world:
  bounds: [0, 0, 6, 4]
  known:
    - {type: circle, x: 3, y: 3.2, radius: 0.4}
    - {type: polygon, points: [[2, 0], [4, 0], [3, 0.5]]}
  hidden:
    - {type: circle, x: 4, y: 1.9, radius: 0.1}
robot: {radius: 0.25, max_speed: 1, max_accel: 1, max_yaw_rate: 1.5}
sensor: {fov_deg: 70, range: 2.5}
mission:
  start: {x: 1, y: 2, heading_deg: 0}
  goal: {x: 5.2, y: 2, tolerance: 0.3}
  time_limit: 30
planner: {iterations: 100, shortcuts: 50}
