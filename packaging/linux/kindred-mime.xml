<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-kindred-case">
    <comment>Kindred case or course</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.kindred"/>
    <glob pattern="*.kindred-course"/>
  </mime-type>
</mime-info>
