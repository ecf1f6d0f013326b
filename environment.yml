name: relbook
channels: [conda-forge]
dependencies:
  - python=3.11  # Binder understands no other way to ask for a version
  - pip
  - pip:
      - --requirement requirements.txt
      - --editable .
