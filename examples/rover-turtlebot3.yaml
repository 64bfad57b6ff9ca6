# An overlay, to go after a scenario: a TurtleBot3 Burger on ROS 2, with its LDS-02.
# From the maker's figures and drivers; not tried on the hardware. The noise and max_accel are estimates: measure them.
# The base has no command time-out. Run rover-watchdog.py on the robot, which relays the command topic below.
backend:
  type: rosbridge
  url: ws://127.0.0.1:9090
  command_topic: /cmd_vel_watched
  command_type: twist-stamped  # twist on Humble
robot:
  radius: 0.13  # the body's centre is 0.032 m behind the axle
  max_speed: 0.2  # the wheels' limit of 0.22 m/s has to serve for turning too
  max_accel: 0.8
  max_yaw_rate: 0.25  # the lidar takes 0.2 s for a sweep, and a turn smears it by heading_deg
sensor:
  type: laser-scan
  topic: /scan
  fov_deg: 180
  range: 2
  min_range: 0.16
  mount: {x: -0.032}
  no_return: nan  # zero for the LDS-01. Either way, what gives no echo is not seen
  full_turn: true
noise:
  range: 0.06
  position: 0.03
  heading_deg: 3
  actuation: 0.15
  speed: 0.1
  delay: 0.15
  lag: 0.1
  drift: {position: 0.02, heading_deg: 0.5}
