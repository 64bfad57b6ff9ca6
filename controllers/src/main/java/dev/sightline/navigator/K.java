package dev.sightline.navigator;

final class K { static double v(String k,double d){ return Double.parseDouble(System.getProperty(k,""+d)); } }
