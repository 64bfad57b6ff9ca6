# The camera of tall.xml, to go after room.yaml in place of its laser.
sensor:
  type: depth-image
  fov_deg: 76
  mount: {x: 0.15}
  max_height: 0.45
  # From here on, measured from the floor.
  height: 0.35
  pitch_deg: 10
  min_range: 0.55
  range: 2.6
noise: {range: 0.08}
