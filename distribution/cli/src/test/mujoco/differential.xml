<!-- Two driven wheels on the body's axis, and a ball caster at each end. 14 kg. -->
<mujoco>
  <include file="room.xml"/>
  <worldbody>
    <body name="base" pos="1.5 3.5 0.08" childclass="robot">
      <freejoint/>
      <geom type="cylinder" size="0.22 0.04" mass="12"/>
      <site name="laser" pos="0.1 0 0.2"/>
      <geom class="caster" pos="0.18 0 -0.0598"/>
      <geom class="caster" pos="-0.18 0 -0.0598"/>
      <body pos="0 0.17 0"><joint name="left"/><geom class="wheel"/></body>
      <body pos="0 -0.17 0"><joint name="right"/><geom class="wheel"/></body>
    </body>
  </worldbody>
  <actuator>
    <velocity joint="left"/>
    <velocity joint="right"/>
  </actuator>
</mujoco>
