<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>local.kindred.Kindred</id>
  <name>Kindred</name>
  <summary>See who shares code with whom</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-only</project_license>
  <description>
    <p>
      Kindred opens the folder or archive that a learning platform gives a teacher, ranks the pairs of students who
      share code, and shows each pair side by side with every renaming spelled out. It also finds clones in a code base.
    </p>
    <p>It shows evidence, never a verdict. It never uses the network, and never runs the code that it reads.</p>
  </description>
  <launchable type="desktop-id">kindred.desktop</launchable>
  <provides>
    <binary>kindred</binary>
    <mediatype>application/x-kindred-case</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
