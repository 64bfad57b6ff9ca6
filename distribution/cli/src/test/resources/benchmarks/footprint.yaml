# Env. 1 for a polygon, whose corners cost a planner more than a disc does.
version: 1
world:
  bounds: [0, 0, 15, 15]
  known:
    - {type: circle, x: 7.5, y: 2, radius: 1}
    - {type: circle, x: 7.5, y: 4, radius: 1}
    - {type: circle, x: 7.5, y: 6, radius: 1}
    - {type: circle, x: 7.5, y: 8, radius: 1}
    - {type: circle, x: 12, y: 10, radius: 1}
  hidden:
    - {type: circle, x: 9, y: 8.8, radius: 0.3}
robot: {footprint: [[0.254, 0.215], [-0.254, 0.215], [-0.254, -0.215], [0.254, -0.215]], max_speed: 1, max_accel: 0.5, max_yaw_rate: 0.5}
sensor: {fov_deg: 70, range: 3}
mission:
  start: {x: 2, y: 2, heading_deg: 0}
  goal: {x: 10, y: 2, tolerance: 0.5}
  time_limit: 120
planner: {clearance: 0.25}
