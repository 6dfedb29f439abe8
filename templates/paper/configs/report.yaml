# yaml-language-server: $schema=schemas/report.json
version: 1

# The manuscript takes these three from here, as \reportTitle, \reportAuthors and \reportAbstract.
title: Coverage of a random cellular network
authors: [Your name]
abstract: We simulate the downlink of a cellular network whose base stations are placed at random, and compare its coverage with theory.

chapters: [network]
figure_formats: [svg, pdf]
