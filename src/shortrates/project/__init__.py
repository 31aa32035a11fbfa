"""The workflow's files, which a wheel carries along with the library: copying, upgrading and running them."""

from shortrates.project.folder import copy_examples, copy_project, project_root
from shortrates.project.running import launch, use_workflow

__all__ = ["copy_examples", "copy_project", "launch", "project_root", "use_workflow"]
