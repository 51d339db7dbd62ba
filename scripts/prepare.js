/** Builds what is missing or out of date. npm runs this before it packs ten52 or installs it from git. */
import { build, installPackages, isBuilt } from './project.js';

if (!isBuilt()) {
  installPackages();
  build();
}
