# An overlay, to go after a scenario: an ArduPilot rover. Measure your own rover's noise and delay.
backend:
  type: mavlink
  url: udpout://127.0.0.1:14550  # or serial:///dev/ttyACM0:115200
  # The operator arms the rover and switches it to GUIDED, unless these are true.
  arm: false
  enter_guided: false
sensor:
  type: obstacle-distance
  frame: body  # as ArduPilot reads it, whatever the message's label says
  upside_down: false  # true if mavros passes on the scan of an upright ROS scanner
noise:
  range: 0.03
  position: 0.03
  heading_deg: 1
  actuation: 0.15
  speed: 0.15
  delay: 0.15
  lag: 0.25
  drift: {position: 0.02, heading_deg: 0.3}
