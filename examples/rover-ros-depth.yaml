# An overlay, to go after a scenario: a ROS base with a depth camera. Measure your own rover's noise and delay.
backend:
  type: rosbridge
  url: ws://127.0.0.1:9090
sensor:
  type: depth-image
  topic: /camera/depth/image_rect_raw
  info_topic: /camera/depth/camera_info
  height: 0.2
  pitch_deg: 0
  min_height: 0.05
  max_height: 0.35  # the top of the rover
noise:
  range: 0.04
  position: 0.02
  heading_deg: 0.5
  actuation: 0.1
  speed: 0.1
  delay: 0.1
  lag: 0.15
  drift: {position: 0.02, heading_deg: 0.3}
