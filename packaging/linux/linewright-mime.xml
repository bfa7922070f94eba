<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-linewright">
    <comment>Linewright line</comment>
    <sub-class-of type="application/json"/>
    <icon name="linewright"/>
    <glob pattern="*.line"/>
  </mime-type>
</mime-info>
