name: Bug
description: Something was merged, marked or shown wrongly
labels: [bug]
body:
  - type: textarea
    id: vault
    attributes:
      label: A small vault
      description: Paste the two or three notes that show it, each with its path, or attach a zip. Issues are public, so change anything private. Leave out .wellspring, which holds copies of your notes.
    validations:
      required: true
  - type: textarea
    id: steps
    attributes:
      label: What you did, what happened, and what you expected
    validations:
      required: true
  - type: input
    id: versions
    attributes:
      label: Versions
      description: Wellspring, Obsidian or Node, and the device.
    validations:
      required: true
