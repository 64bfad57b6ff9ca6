# A small car turns round in a corridor that is narrower than its turning circle, past a post that it is not told of.
version: 1
world:
  bounds: [0, 0, 12, 2.2]
  hidden:
    - {type: circle, x: 4, y: 0.8, radius: 0.1}
robot:
  footprint: [[0.65, 0.25], [-0.15, 0.25], [-0.15, -0.25], [0.65, -0.25]]    # about the middle of the rear axle
  max_speed: 1
  max_reverse_speed: 0.4
  max_accel: 0.8
  max_yaw_rate: 1.5
  min_turn_radius: 1
  dynamics: {type: bicycle, wheelbase: 0.5, max_steering_rate: 1.5}
sensors:
  - {fov_deg: 87, range: 4, mount: {x: 0.6}}
  - {fov_deg: 87, range: 3, mount: {x: -0.1, heading_deg: 180}}
mission:
  start: {x: 9, y: 1.1, heading_deg: 0}
  goal: {x: 1.5, y: 1.1, tolerance: 0.3}
  start_clear_radius: 1.5
