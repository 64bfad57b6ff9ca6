# A drawn floor plan in the format of the ROS map server: six rooms off a corridor, and a locked one that is unknown.
image: office.png
resolution: 0.05
origin: [-0.5, -0.5, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
