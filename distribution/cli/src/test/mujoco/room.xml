<!-- What the bases share: walls round 12 x 7 m, and their parts. The test writes the floor and the rest to clutter.xml. -->
<mujoco>
  <option timestep="0.0025" cone="elliptic"/>
  <size nuser_geom="1"/>
  <default>
    <geom friction="0.8 0.005 0.0001"/>
    <velocity kv="2" forcelimited="true" forcerange="-6 6"/>
    <!-- What the base may touch. -->
    <default class="floor"><geom user="1"/></default>
    <default class="robot">
      <!-- The laser and the camera see only group 0. -->
      <geom group="1"/>
      <joint axis="0 1 0" armature="0.01"/>
      <default class="wheel"><geom type="sphere" size="0.08" mass="1"/></default>
      <default class="caster"><geom type="sphere" size="0.02" mass="0.01" condim="1" priority="1"/></default>
    </default>
  </default>
  <worldbody>
    <geom type="box" pos="6 -0.1 0.5" size="6.2 0.1 0.5"/>
    <geom type="box" pos="6 7.1 0.5" size="6.2 0.1 0.5"/>
    <geom type="box" pos="-0.1 3.5 0.5" size="0.1 3.5 0.5"/>
    <geom type="box" pos="12.1 3.5 0.5" size="0.1 3.5 0.5"/>
    <include file="clutter.xml"/>
  </worldbody>
</mujoco>
