# conda env create && conda activate axlelib
name: axlelib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - babel>=2.14
  - cssselect2>=0.7
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - nbconvert>=7.16
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - papermill>=2.6
  - pillow>=10.1
  - pypdf>=5.0
  - tinycss2>=1.3
  - tinyhtml5>=2.0
  - xlsxwriter>=3.2
  - hatchling
  - hypothesis
  - mypy
  - nbval
  - psutil
  - pytest
  - pytest-xdist
  - pyyaml
  - ruff
  - sympy
  - pandoc>=3.9  # native on Apple silicon, which the wheel's is not
  - pip
  - pip:
      - markdown-it-py[linkify]>=4.2
      - pypandoc_binary>=1.17
      - typst>=0.15
      - --editable .
