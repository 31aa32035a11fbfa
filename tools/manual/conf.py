"""Sphinx's settings. The site loads nothing from the network."""

import shortrates
from manual.reference import PUBLIC_NAMES

project = "shortrates"
release = shortrates.__version__
html_title = f"shortrates {release}"

extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc", "sphinx_copybutton", "manual.extension"]
nitpicky = True
# The manuals of these packages are online.
nitpick_ignore_regex = [("py:class", r"(numpy|pandas|collections|matplotlib)\..*")]
default_role = "literal"
smartquotes = False  # they would turn the -- of an option into a dash

myst_enable_extensions = ["attrs_block", "deflist", "dollarmath"]
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
myst_dmath_double_inline = True

autodoc_typehints = "none"  # the docstrings give types in words, with units and shapes
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
numpydoc_show_class_members = False
numpydoc_xref_param_type = True  # for our own classes only
numpydoc_xref_ignore = "all"
numpydoc_xref_aliases = {name: f":obj:`~shortrates.{name}`" for name in PUBLIC_NAMES if name[0].isupper()}
toc_object_entries_show_parents = "hide"

mathjax_path = "tex-svg-full.js"  # one file with its fonts, which manual.extension copies
mathjax4_config = {"options": {"enableMenu": False}}  # the menu would load further files

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_show_search_summary = False  # a browser may not fetch the excerpts from a file:// address
html_copy_source = False
html_show_copyright = False
html_theme_options = {
    "light_css_variables": {"color-brand-primary": "#0b5c8a", "color-brand-content": "#0b5c8a"},
    "dark_css_variables": {"color-brand-primary": "#6cb8e6", "color-brand-content": "#6cb8e6"},
}
copybutton_prompt_text = r">>> |\.\.\. ?"
copybutton_prompt_is_regexp = True
copybutton_selector = "div:not(.output) > div.highlight > pre"
