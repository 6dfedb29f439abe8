# yaml-language-server: $schema=../schemas/printed/rate.json
# What chapter 3 of the thesis prints. These values are only compared with; none enters a model.
version: 1

# Section 3.3.
rayleigh_limit_nats: 1.49
