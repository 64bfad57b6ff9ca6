# The larger of the two worlds in Kim & Panagou (arXiv:2406.07728): three rows of pillars, and five hidden posts.
version: 1
world:
  bounds: [0, 0, 35, 30]
  known:
    - {type: circle, x: 10, y: 10, radius: 2}
    - {type: circle, x: 10, y: 15, radius: 2}
    - {type: circle, x: 10, y: 20, radius: 2}
    - {type: circle, x: 10, y: 25, radius: 2}
    - {type: circle, x: 20, y: 3, radius: 2}
    - {type: circle, x: 20, y: 8, radius: 2}
    - {type: circle, x: 20, y: 13, radius: 2}
    - {type: circle, x: 20, y: 18, radius: 2}
    - {type: circle, x: 30, y: 5, radius: 2}
    - {type: circle, x: 30, y: 10, radius: 2}
  hidden:
    - {type: circle, x: 13, y: 10, radius: 0.5}
    - {type: circle, x: 12, y: 13, radius: 0.5}
    - {type: circle, x: 15, y: 20, radius: 0.5}
    - {type: circle, x: 20.5, y: 20.5, radius: 0.5}
    - {type: circle, x: 24, y: 15, radius: 0.5}
robot: {radius: 0.25, max_speed: 1, max_accel: 0.5, max_yaw_rate: 0.5}
sensor: {fov_deg: 70, range: 3}
mission:
  start: {x: 2, y: 2, heading_deg: 0}
  goal: {x: 25, y: 3, tolerance: 0.5}
  time_limit: 240
# With this clearance the robot does not fit between two pillars of a row.
planner: {iterations: 3000, clearance: 0.25}
