# yaml-language-server: $schema=schemas/report.json
version: 1

title: The hidden node margin
# authors: [Your name]
# abstract: >
#   A few sentences to stand under the title.
chapters: [hidden-node]
