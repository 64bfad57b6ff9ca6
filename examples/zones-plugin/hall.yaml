# An empty hall, to be crossed in a straight line unless an overlay adds zones.
version: 1
world: {bounds: [0, 0, 16, 8]}
robot: {radius: 0.25, max_speed: 1, max_accel: 0.5, max_yaw_rate: 1.5}
sensor: {fov_deg: 70, range: 3}
mission:
  start: {x: 1.5, y: 4, heading_deg: 0}
  goal: {x: 14.5, y: 4, tolerance: 0.3}
  time_limit: 90
