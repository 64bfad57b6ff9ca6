# An overlay, to go after a scenario: the errors of an ordinary indoor base. Measure your own.
robot: {max_yaw_accel: 4}
noise:
  range: 0.02
  dropped_beams: 0.03
  position: 0.01
  heading_deg: 0.5
  actuation: 0.1
  speed: 0.05
  delay: 0.07
  lag: 0.15
  drift: {position: 0.02, heading_deg: 0.3}
