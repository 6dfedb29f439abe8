# yaml-language-server: $schema=../schemas/printed/asep.json
# What chapter 4 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# Section 4.3 has claims but no numbers. Assumed: our reading of its words.
tight_within: 0.25
floor_within: 0.1
