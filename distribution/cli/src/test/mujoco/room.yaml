# The room of room.xml. The robot is told only of its walls. What doctor --drive measures goes on top of this.
version: 1
world: {bounds: [0, 0, 12, 7]}
robot: {radius: 0.26, max_speed: 1, max_accel: 1, max_yaw_rate: 1.5}
sensor: {type: laser-scan, fov_deg: 70, range: 3, no_return: unknown, mount_from_tf: true}
# What the doctor does not measure.
noise:
  range: 0.01
  position: 0.01
  heading_deg: 0.5
  drift: {position: 0.02, heading_deg: 0.5}
mission:
  start: {x: 1.5, y: 3.5}
  goal: {x: 10.8, y: 3.5, tolerance: 0.5}
  start_clear_radius: 1.4
backend:
  type: rosbridge
  command_type: twist-stamped
  simulated_time: true
  # In lockstep the simulator waits for Sightline, however busy the machine is.
  fail_safe: {pose_timeout: 30, scan_timeout: 30, start_timeout: 120}
