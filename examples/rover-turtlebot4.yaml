# An overlay, to go after a scenario: a TurtleBot 4 Standard on ROS 2 Humble, with its RPLIDAR.
# From the makers' figures and drivers; not tried on the hardware. The noise is an estimate: measure it.
backend:
  type: rosbridge
  url: ws://127.0.0.1:9090
  command_type: twist  # later releases may take twist-stamped; ask with ros2 topic info /cmd_vel
robot:
  radius: 0.175
  max_speed: 0.26  # the wheels' limit of 0.306 m/s has to serve for turning too
  max_accel: 0.8  # the base allows 0.9
  max_yaw_rate: 0.35  # a turn smears the lidar's sweep by heading_deg
sensor:
  type: laser-scan
  topic: /scan
  fov_deg: 100  # between the tower's front posts
  range: 3
  min_range: 0.17
  mount: {x: -0.04}
  angle_offset_deg: 90  # the lidar's zero points left
  no_return: unknown  # it needs a surface within 12 m in each direction in which it is to drive
noise:
  range: 0.05
  position: 0.03
  heading_deg: 3
  actuation: 0.15
  speed: 0.1
  delay: 0.15
  lag: 0.1
  drift: {position: 0.02, heading_deg: 0.3}
