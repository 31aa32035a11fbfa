"""The catalogue of findings: `shared`, and a module for each family. A released code keeps its name."""
