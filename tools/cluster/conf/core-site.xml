<?xml version="1.0" encoding="UTF-8"?>
<!-- Hadoop's shell refuses to start without this file. The defaults run a job on this machine. -->
<configuration/>
