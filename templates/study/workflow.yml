# Checks that the committed results are what the code gives, and shows a pull request what it did to them.
name: spectrumlab

on:
  # Not pull_request_target: a fork's code must run with no secrets and a read-only token.
  pull_request:
  push:
    branches: [main, master]

permissions: {}

concurrency:
  group: spectrumlab-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

env:
  SPECTRUMLAB: node_modules/.bin/spectrumlab

jobs:
  results:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    permissions:
      contents: read
    outputs:
      diff: ${{ steps.diff.outcome }}
      verify: ${{ steps.verify.outcome }}
    steps:
      - uses: actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0
        with:
          # A pull request is checked out as a merge commit, whose first parent is the base.
          fetch-depth: 2
          persist-credentials: false
      - uses: actions/setup-node@2028fbc5c25fe9cf00d9f06a71cc4710d4507903 # v6.0.0
        with:
          node-version: 20
          cache: npm
      - id: install
        name: Install
        run: npm ci --no-audit --no-fund

      - id: diff
        name: Compare the results with the base
        if: github.event_name == 'pull_request'
        run: |
          mkdir -p "$RUNNER_TEMP/diff"
          "$SPECTRUMLAB" diff HEAD^1 HEAD --format markdown > "$RUNNER_TEMP/diff/diff.md"
          cat "$RUNNER_TEMP/diff/diff.md" >> "$GITHUB_STEP_SUMMARY"
          "$SPECTRUMLAB" diff HEAD^1 HEAD --format html > "$RUNNER_TEMP/diff/diff.html"
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        if: steps.diff.outcome == 'success'
        with:
          name: diff
          path: ${{ runner.temp }}/diff
          overwrite: true

      # GitHub keeps what a pull request caches to that pull request, so a fork cannot alter the cache of a branch.
      - uses: actions/cache@9255dc7a253b0ccc959486e2bca901246202afeb # v5.0.1
        with:
          path: artifacts/cache
          key: spectrumlab-${{ runner.os }}-${{ github.sha }}
          restore-keys: spectrumlab-${{ runner.os }}-

      # Before the report, as `run` rewrites the results.
      - id: verify
        name: Verify the committed results
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: |
          "$SPECTRUMLAB" verify
      - id: report
        name: Build the report
        if: ${{ !cancelled() && steps.install.outcome == 'success' }}
        run: |
          "$SPECTRUMLAB" run
          "$SPECTRUMLAB" gc
      - uses: actions/upload-artifact@b7c566a772e6b6bfb58ed0dc250532a479d7789f # v6.0.0
        if: ${{ !cancelled() && steps.report.outcome != 'skipped' }}
        with:
          name: report
          path: artifacts/report
          overwrite: true

  # The only job that may write. It checks out nothing, and treats the diff as text.
  # Forks and Dependabot get no token that can comment; their diff is in the summary of the job above.
  comment:
    needs: results
    if: >-
      !cancelled() && needs.results.outputs.diff == 'success' &&
      github.event.pull_request.head.repo.full_name == github.repository && github.actor != 'dependabot[bot]'
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      pull-requests: write
    steps:
      - uses: actions/download-artifact@37930b1c2abaa49bbe596cd826c3c89aef350131 # v7.0.0
        with:
          name: diff
          path: ${{ runner.temp }}/diff
      - id: comment
        name: Post the diff, or update the comment that holds it
        env:
          GITHUB_TOKEN: ${{ github.token }}
          PULL_REQUEST: ${{ github.event.pull_request.number }}
          VERIFY: ${{ needs.results.outputs.verify }}
        run: |
          node --input-type=module <<'SCRIPT'
          import { readFileSync } from 'node:fs';

          const { env } = process;
          const MARKER = '<!-- spectrumlab diff -->';
          const thread = `issues/${env.PULL_REQUEST}/comments`;

          async function call(method, path, body) {
            const response = await fetch(`${env.GITHUB_API_URL}/repos/${env.GITHUB_REPOSITORY}/${path}`, {
              method,
              headers: { authorization: `Bearer ${env.GITHUB_TOKEN}`, 'content-type': 'application/json' },
              body: body && JSON.stringify({ body }),
            });
            if (response.ok) return response.json();
            console.error(`${method} ${path}: GitHub answered ${response.status}.`);
            process.exit(1);
          }

          async function findOurs(page = 1) {
            const comments = await call('GET', `${thread}?per_page=100&page=${page}`);
            const ours = comments.find((c) => c.user?.login === 'github-actions[bot]' && c.body.startsWith(MARKER));
            return ours ?? (comments.length === 100 ? findOurs(page + 1) : undefined);
          }

          const run = `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}/actions/runs/${env.GITHUB_RUN_ID}`;
          const body = [
            MARKER,
            ...(env.VERIFY === 'success' ? [] : ['> **`verify` failed**, so these results may not be what the code gives.']),
            readFileSync(`${env.RUNNER_TEMP}/diff/diff.md`, 'utf8'),
            `[The report, and the figures before and after](${run})`,
          ].join('\n\n');
          const ours = await findOurs();
          await (ours ? call('PATCH', `issues/comments/${ours.id}`, body) : call('POST', thread, body));
          SCRIPT
