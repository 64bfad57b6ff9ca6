# A stereo camera in a workshop, with a low box, a table, a black bin, an open hatch, stairs and a ramp.
# The robot is told of none of them.
version: 1
name: A stereo camera in a workshop
world:
  bounds: [0, 0, 16, 6]
  hidden:
    - {type: polygon, points: [[3.6, 2.6], [4.1, 2.6], [4.1, 3.3], [3.6, 3.3]], height: 0.08}        # a low box
    - {type: polygon, points: [[5.5, 0], [7, 0], [7, 2.6], [5.5, 2.6]], depth: 0.17}                 # stairs down
    - {type: polygon, points: [[5.6, 3], [7, 3], [7, 5], [5.6, 5]], underside: 0.7, height: 0.74}    # a table top
    - {type: circle, x: 5.7, y: 3.1, radius: 0.03}                                                   # its legs
    - {type: circle, x: 6.9, y: 3.1, radius: 0.03}
    - {type: circle, x: 5.7, y: 4.9, radius: 0.03}
    - {type: circle, x: 6.9, y: 4.9, radius: 0.03}
    - {type: circle, x: 9, y: 3.7, radius: 0.25, height: 0.5, dark: true}                            # a black bin
    - {type: polygon, points: [[10.4, 2.3], [11.2, 2.3], [11.2, 3.1], [10.4, 3.1]], depth: 1}        # a hatch
  ramps:
    - {from: [12, 0], to: [14.4, 0], rise: 0.2}
robot: {radius: 0.25, max_speed: 0.7, max_accel: 1, max_yaw_rate: 1.2, max_slope_deg: 6}
sensor: {type: depth-image, fov_deg: 76, range: 3, mount: {x: 0.15}, height: 0.35, pitch_deg: 10, max_height: 0.4}
noise: {range: 0.06, position: 0.01, heading_deg: 0.5, actuation: 0.1, speed: 0.05, delay: 0.1, lag: 0.15}
mission:
  start: {x: 1.5, y: 3}
  goal: {x: 15, y: 3, tolerance: 0.4}
  start_clear_radius: 1.2
