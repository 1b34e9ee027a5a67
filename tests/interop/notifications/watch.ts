// Subscribes with the graphql-ws client, and prints one JSON line for each thing that happens.

import { createClient } from "graphql-ws";
import WebSocket from "ws";

const [url = "", token = "", ...queries] = process.argv.slice(2);

function report(happening: object): void {
  console.log(JSON.stringify(happening));
}

const client = createClient({
  url,
  webSocketImpl: WebSocket,
  connectionParams: { authorization: `Bearer ${token}` },
  retryAttempts: 0,
  on: {
    closed: (event) => {
      report({ closed: (event as { code: number }).code });
    },
  },
});

for (const query of queries) {
  client.subscribe(
    { query },
    {
      next: report,
      error: (errors) => {
        if (Array.isArray(errors)) report({ refused: errors });
      },
      complete: () => {
        report({ completed: query });
      },
    },
  );
}
