import { useState } from "react";
import { graphql, mutate, useLoad } from "@/api";
import { ActionButton, CopyField, Row } from "@/ui";
import { words as all } from "./words";

const words = all.podcast;

const MyPodcastFeed = graphql(`query MyPodcastFeed { podcastFeedIssuedAt }`);
const IssuePodcastFeed = graphql(`mutation IssuePodcastFeed { issuePodcastFeed { url } }`);
const RevokePodcastFeed = graphql(`mutation RevokePodcastFeed { revokePodcastFeed }`);

export function Podcast() {
  const exists = Boolean(useLoad(MyPodcastFeed, {}).data?.podcastFeedIssuedAt);
  const [url, setUrl] = useState<string>();
  return (
    <>
      <p>{words.about}</p>
      {url && <CopyField label={words.address} value={url} />}
      {!url && exists && <p className="muted">{words.exists}</p>}
      {!url && (
        <Row>
          <ActionButton
            variant="primary"
            action={async () => setUrl((await mutate(IssuePodcastFeed, {})).issuePodcastFeed.url)}
          >
            {words.make}
          </ActionButton>
          {exists && (
            <ActionButton variant="danger" action={() => mutate(RevokePodcastFeed, {})}>
              {words.revoke}
            </ActionButton>
          )}
        </Row>
      )}
    </>
  );
}
