# An overlay, to go after a scenario: a ROS base with a laser scanner. Measure your own rover's noise and delay.
backend:
  type: rosbridge
  url: ws://127.0.0.1:9090
  command_type: twist  # twist-stamped on many ROS 2 bases from Jazzy on
sensor:
  type: laser-scan
  topic: /scan
  no_return: infinity  # unknown for an RPLIDAR, which sends +Inf for a failed measurement too; see docs/rover-ros.md
noise:
  range: 0.02
  position: 0.02
  heading_deg: 0.5
  actuation: 0.1
  speed: 0.1
  delay: 0.1
  lag: 0.15
  drift: {position: 0.02, heading_deg: 0.3}
