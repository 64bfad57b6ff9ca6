# An overlay, to go after a scenario: a skid-steer ArduPilot rover, with a spinning lidar on the autopilot itself.
# From ArduPilot's source and defaults; not tried on the hardware. Give your own robot.radius, and measure the noise.
# It needs walls or the like within the lidar's reach: on open ground ArduPilot sends no distances, and the rover holds.
backend:
  type: mavlink
  url: udpout://127.0.0.1:14550  # or serial:///dev/ttyACM0:115200
robot:
  max_speed: 0.5
  max_accel: 0.8  # ATC_ACCEL_MAX is 1 by default
  max_yaw_rate: 0.5  # a turn smears the lidar's sweep by heading_deg
sensor:
  type: proximity
  beam_width_deg: 45  # only a lidar that sweeps all round covers whole sectors
  no_return: unknown  # it drives only into sectors with an echo; see max-distance in docs/rover-ardupilot.md
  latency: 0.1
  fov_deg: 135  # the three sectors ahead
  range: 1.2  # an echo blocks its whole sector, so far walls would close every way
  min_range: 0.2
noise:
  range: 0.08
  position: 0.03
  heading_deg: 3
  actuation: 0.15
  speed: 0.15
  delay: 0.15
  lag: 0.25
  drift: {position: 0.02, heading_deg: 0.3}
