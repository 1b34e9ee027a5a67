// Signs in to the demo, pages through the directory, submits an announcement and hears of it over the socket.
//   npm ci && npm run build && HUB_PASSWORD=… npm start
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { createClient } from "graphql-ws";
import { firstValueFrom } from "rxjs";
import WebSocket from "ws";
import * as hub from "./generated.js";

const uri = process.env.HUB_URL ?? "http://127.0.0.1:3000/graphql";
const input = { email: "admin@example.org", password: process.env.HUB_PASSWORD ?? "" };
const signedOut = new ApolloClient({ link: new HttpLink({ uri }), cache: new InMemoryCache() });
const session = await signedOut.mutate({ mutation: hub.SignInDocument, variables: { input } });
const headers = { authorization: `Bearer ${session.data?.signIn.accessToken}` };

const socket = createClient({ url: uri.replace("http", "ws"), webSocketImpl: WebSocket, connectionParams: headers });
const link = ApolloLink.split(
  (operation) => operation.operationType === "subscription",
  new GraphQLWsLink(socket),
  new HttpLink({ uri, headers }),
);
const client = new ApolloClient({ link, cache: new InMemoryCache() });
const change = firstValueFrom(client.subscribe({ query: hub.QueueChangedDocument }));

const names: string[] = [];
let page: hub.DirectoryQuery["members"] | undefined;
do {
  const variables: hub.DirectoryQueryVariables = { after: page?.pageInfo.endCursor };
  page = (await client.query({ query: hub.DirectoryDocument, variables })).data?.members;
  names.push(...(page?.nodes.map((member) => member.displayName) ?? []));
} while (page?.pageInfo.hasNextPage);
assert.equal(names.length, page?.totalCount);

// The protocol never says when a subscription has begun, so give it a moment.
await setTimeout(2000);
const notice = { title: "Choir practice", body: "<p>Thursday at seven.</p>" };
const draft = await client.mutate({ mutation: hub.DraftDocument, variables: { input: notice } });
await client.mutate({ mutation: hub.SubmitDocument, variables: { id: draft.data?.createAnnouncement.id ?? "" } });
assert.equal((await change).data?.approvalQueueChanged.kind, "CONTENT_PUBLISH");

await socket.dispose();
console.log(`Apollo Client read ${names.length} people, submitted an announcement and heard the queue change.`);
