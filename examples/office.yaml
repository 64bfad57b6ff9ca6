# From one room of an office to another, past a box and a bin that the map does not show.
version: 1
world:
  known:
    - {type: map, file: maps/office.yaml}
  hidden:
    - {type: polygon, points: [[8.6, 5.3], [9.2, 5.3], [9.2, 6.4], [8.6, 6.4]]}
    - {type: circle, x: 15, y: 7.6, radius: 0.2}
robot: {radius: 0.2, max_speed: 0.8, max_accel: 0.8, max_yaw_rate: 1.5}
sensor: {fov_deg: 70, range: 3}
mission:
  start: {x: 1.5, y: 1.5, heading_deg: 0}
  goal: {x: 16, y: 9.5, tolerance: 0.3}
  time_limit: 120
planner: {clearance: 0.1}
