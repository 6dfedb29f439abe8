// What `watch` adds to the report as it serves it. The file on disk is left as it is.

export const EVENTS_PATH = '/.events';

export interface LiveState {
  /** Changes when the report does. */
  version: string;
  isRunning: boolean;
  errors: string[];
}

export const WAITING_PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><title>spectrumlab</title>
<link rel="icon" href="data:,"><body><p>There is no report yet. It will appear here.</p></body></html>`;

/** Runs in the browser, from its own source text, so it may use nothing around it. */
function followChanges(eventsPath: string, shownVersion: string): void {
  const notice = document.body.appendChild(document.createElement('pre'));
  notice.id = 'watch-notice';
  const show = (lines: string[], isError: boolean): void => {
    notice.textContent = lines.join('\n');
    notice.setAttribute('role', isError ? 'alert' : 'status');
    notice.style.cssText = `display: ${lines.length > 0 ? 'block' : 'none'}; position: fixed; z-index: 1000;
      right: 0; bottom: 0; ${isError ? 'left: 0;' : ''} max-height: 40vh; overflow: auto; margin: 0; padding: 10px 16px;
      font: 14px/1.5 monospace; white-space: pre-wrap; color: #fff; background: ${isError ? '#8c1d18' : '#1f2933'}`;
  };
  const events = new EventSource(eventsPath);
  events.onerror = () => show(['spectrumlab watch has stopped.'], false);
  events.onmessage = ({ data }: MessageEvent<string>) => {
    const { version, isRunning, errors } = JSON.parse(data) as LiveState;
    // A reload keeps the reader's place on the page.
    if (version !== shownVersion) location.reload();
    else show(isRunning ? ['Running…'] : errors, !isRunning);
  };
}

export function withLiveScript(page: string, version: string): string {
  const script = `<script>(${String(followChanges)})(${JSON.stringify(EVENTS_PATH)}, ${JSON.stringify(version)})</script>`;
  const end = page.lastIndexOf('</body>');
  return end < 0 ? `${page}\n${script}` : page.slice(0, end) + script + page.slice(end);
}
