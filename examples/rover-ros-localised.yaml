# An overlay, to go after rover-ros.yaml or another ROS overlay: a rover that runs a map server and a localiser such as AMCL.
# mission.start and mission.goal are then in the frame of its map. Not tried with a real localiser; its bounds are estimates.
backend:
  type: rosbridge
  map: {topic: /map}
sensor:
  mount_from_tf: true
noise:
  localisation: {position: 0.15, heading_deg: 3, period: 1}
