"""A population's profile: all that was given of it on any page, and where each value came from.

Its parts are those of `model.parts`. See docs/populations.md.
"""

from ._merging import leaves_changed, merged
from ._profile import MAX_NOTE, Profile, Source, Work

__all__ = ["MAX_NOTE", "Profile", "Source", "Work", "leaves_changed", "merged"]
