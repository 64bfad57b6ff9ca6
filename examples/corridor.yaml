# A corridor 1.8 m wide. One walker comes down the middle, a slow one goes ahead, and a door at the end opens after 40 s.
version: 1
world:
  bounds: [0, 0, 20, 1.8]
  hidden:
    - {type: polygon, points: [[17, 0], [17.05, 0], [17.05, 1.8], [17, 1.8]], until: 40}
  movers:
    - {type: path, radius: 0.25, points: [[0, 10, 0.9], [8, 0.3, 0.9]]}
    - {type: path, radius: 0.3, points: [[4, 9, 0.9], [24, 16, 0.9]]}
robot: {radius: 0.25, max_speed: 1.0, max_accel: 1.5, max_yaw_rate: 1.5}
sensor: {fov_deg: 87, range: 5}
mission:
  start: {x: 1.5, y: 0.9, heading_deg: 0}
  goal: {x: 19, y: 0.9, tolerance: 0.3}
  time_limit: 90
