# What doctor --drive measured on tall.xml, to go after room.yaml.
robot: {max_accel: 1.389, max_yaw_accel: 4.683}
noise: {delay: 0.093, lag: 0.021, speed: 0.047, actuation: 0.044}
