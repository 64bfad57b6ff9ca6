# A short round by two waypoints, past a walker and a box that is taken away.
world:
  bounds: [0, 0, 5, 4]
  known:
    - {type: circle, x: 1.5, y: 3.4, radius: 0.3}
  hidden:
    - {type: circle, x: 3, y: 0.9, radius: 0.15, until: 3}
  movers:
    - {type: path, radius: 0.2, points: [[0, 3.4, 3], [3, 4.6, 0.4]]}
robot: {radius: 0.25, max_speed: 1, max_accel: 1, max_yaw_rate: 1.5}
sensor: {fov_deg: 70, range: 2.5}
mission:
  start: {x: 1, y: 2, heading_deg: 0}
  waypoints:
    - {x: 1.8, y: 2}
    - {x: 2.6, y: 2, wait: 0.5}
  goal: {x: 3.6, y: 2, tolerance: 0.3, heading_deg: 30}
  time_limit: 30
planner: {iterations: 100, shortcuts: 50}
