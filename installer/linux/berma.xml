<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-berma">
    <comment>Berma project</comment>
    <comment xml:lang="ru">Проект Berma</comment>
    <comment xml:lang="uk">Проєкт Berma</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.berma"/>
  </mime-type>
</mime-info>
