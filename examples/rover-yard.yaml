# A short, slow drive round a crate that the robot is not told of. Add a rover-*.yaml overlay to drive it over a link.
version: 1
world:
  bounds: [0, 0, 8, 5]
  hidden:
    - {type: circle, x: 4, y: 2.5, radius: 0.3}
robot: {radius: 0.25, max_speed: 0.5, max_accel: 0.8, max_yaw_rate: 1.0}
sensor: {fov_deg: 70, range: 3}
mission:
  start: {x: 1, y: 2.5, heading_deg: 0}
  goal: {x: 7, y: 2.5, tolerance: 0.3}
  time_limit: 90
planner: {clearance: 0.15}
