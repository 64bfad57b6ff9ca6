# An overlay, to go after a scenario: a Jackal on ROS 1 Noetic, with a RealSense D435 on its front mount.
# From the makers' figures and drivers; not tried on the hardware. The camera's place, the noise and max_accel are
# estimates: measure them.
backend:
  type: rosbridge
  url: ws://127.0.0.1:9090
  odometry_topic: /odometry/filtered
robot: {radius: 0.34, max_speed: 0.5, max_accel: 1.5, max_yaw_rate: 1}
sensor:
  type: depth-image
  topic: /camera/depth/image_rect_raw
  info_topic: /camera/depth/camera_info
  fov_deg: 70  # the camera's own depends on the resolution, and is 87 at most
  range: 3
  mount: {x: 0.12}
  height: 0.28
  min_height: 0.06
  max_height: 0.35
noise:
  range: 0.1
  position: 0.04
  heading_deg: 1
  actuation: 0.25
  speed: 0.15
  delay: 0.1
  lag: 0.15
  drift: {position: 0.02, heading_deg: 0.5}
