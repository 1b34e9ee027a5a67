// Signs in to the demo, pages through the sorted directory, edits two people at once, refetches one by id, submits an
// announcement and hears of it over the socket.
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

const people: hub.DirectoryQuery["members"]["nodes"] = [];
let page: hub.DirectoryQuery["members"] | undefined;
do {
  const variables: hub.DirectoryQueryVariables = { after: page?.pageInfo.endCursor };
  page = (await client.query({ query: hub.DirectoryDocument, variables })).data?.members;
  people.push(...(page?.nodes ?? []));
} while (page?.pageInfo.hasNextPage);
assert.equal(people.length, page?.totalCount);
const initials = people.map((person) => person.displayName.normalize("NFD")[0]);
assert.deepEqual(initials, [...initials].sort());

// Each item stands or falls alone: the second is refused, and the first is kept.
const items = [
  { id: people[0].id, input: { displayName: `${people[0].displayName} (sample)` } },
  { id: people[1].id, input: { firstName: "" } },
];
const renamed = await client.mutate({ mutation: hub.RenameDocument, variables: { items } });
const codes = renamed.data?.updateMembers.results.map((result) => result.error?.code);
assert.deepEqual(codes, [undefined, "VALIDATION_ERROR"]);

const refetched = await client.query({ query: hub.RefetchDocument, variables: { id: people[0].id } });
const node = refetched.data?.node;
assert.ok(node?.__typename === "Member" && node.displayName.endsWith("(sample)") && node.permissions.canEdit);

// The protocol never says when a subscription has begun, so give it a moment.
await setTimeout(2000);
const notice = { title: "Choir practice", body: "<p>Thursday at seven.</p>" };
const draft = await client.mutate({ mutation: hub.DraftDocument, variables: { input: notice } });
await client.mutate({ mutation: hub.SubmitDocument, variables: { id: draft.data?.createAnnouncement.id ?? "" } });
assert.equal((await change).data?.approvalQueueChanged.kind, "CONTENT_PUBLISH");

await socket.dispose();
console.log(`Apollo Client read ${people.length} people, edited one, submitted an announcement and heard the queue change.`);
