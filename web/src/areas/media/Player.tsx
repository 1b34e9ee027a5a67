import "./player.css";
import { useCallback, useEffect, useRef, useState } from "react";
import { type Schema, explain, graphql, mutate } from "@/api";
import { Button, Item, List, Notice } from "@/ui";
import { formatOffset } from "./chapters";
import { words } from "./words";

const SAVE_EVERY_SECONDS = 15;
const RATES = [1, 1.25, 1.5, 2];

const StreamLink = graphql(`mutation StreamLink($id: ID!) { mediaStreamLink(id: $id) { url } }`);
const SaveProgress = graphql(
  `mutation SaveProgress($input: SaveMediaProgressInput!) { saveMediaProgress(input: $input) { positionSeconds } }`,
);

interface Props {
  id: string;
  title: string;
  isVideo: boolean;
  chapters: Schema.MediaChapterInput[];
  startAt: number;
}

/** The browser's own player. It starts where the viewer stopped, on any device. */
export function Player({ id, title, isVideo, chapters, startAt }: Props) {
  const element = useRef<HTMLVideoElement>(null);
  const place = useRef({ now: startAt, saved: startAt, isPlaying: false, hasLoaded: false });
  const [source, setSource] = useState<{ url?: string; problem?: string }>({});
  const [rate, setRate] = useState(1);

  const link = useCallback(() => {
    mutate(StreamLink, { id }, { quiet: true }).then(
      ({ mediaStreamLink }) => setSource(mediaStreamLink),
      (error: unknown) => setSource({ problem: explain(error) }),
    );
  }, [id]);
  const save = useCallback(() => {
    const { now, saved } = place.current;
    if (now === saved) return;
    place.current.saved = now;
    // A place that is not saved now is saved a little later, so a failure is not worth interrupting for.
    mutate(SaveProgress, { input: { itemId: id, positionSeconds: Math.floor(now) } }, { quiet: true }).catch(
      () => undefined,
    );
  }, [id]);
  useEffect(link, [link]);
  useEffect(() => {
    document.addEventListener("visibilitychange", save);
    return () => {
      document.removeEventListener("visibilitychange", save);
      save();
    };
  }, [save]);
  useEffect(() => {
    if (element.current) element.current.playbackRate = rate;
  }, [rate, source]);

  const onLoaded = (media: HTMLMediaElement) => {
    place.current.hasLoaded = true;
    media.currentTime = place.current.now;
    if (place.current.isPlaying) void media.play();
  };
  const onTime = (media: HTMLMediaElement) => {
    if (!place.current.hasLoaded) return;
    place.current.now = media.currentTime;
    if (Math.abs(media.currentTime - place.current.saved) >= SAVE_EVERY_SECONDS) save();
  };
  const onError = () => {
    // A link that has worked has expired since, and a new one carries on from the same place.
    if (place.current.hasLoaded) link();
    else setSource({ problem: words.cannotPlay });
    place.current.hasLoaded = false;
  };
  const onPause = () => {
    place.current.isPlaying = false;
    save();
  };
  const jumpTo = (seconds: number) => {
    if (!element.current) return;
    element.current.currentTime = place.current.now = seconds;
    void element.current.play();
  };

  if (source.problem) return <Notice tone="warn">{source.problem}</Notice>;
  const Media = isVideo ? "video" : "audio";
  return (
    <>
      <Media
        ref={element}
        className="player"
        aria-label={title}
        src={source.url}
        controls
        playsInline
        preload="metadata"
        onLoadedMetadata={(event) => onLoaded(event.currentTarget)}
        onTimeUpdate={(event) => onTime(event.currentTarget)}
        onPlay={() => (place.current.isPlaying = true)}
        onPause={onPause}
        onError={onError}
      />
      <div className="segments" role="group" aria-label={words.speed}>
        {RATES.map((one) => (
          <Button key={one} size="small" aria-pressed={one === rate} onClick={() => setRate(one)}>
            {words.times(one)}
          </Button>
        ))}
      </div>
      {chapters.length > 0 && (
        <List>
          {chapters.map(({ title, offsetSeconds }) => (
            <Item
              key={offsetSeconds}
              title={title}
              trailing={
                <Button size="small" variant="quiet" onClick={() => jumpTo(offsetSeconds)}>
                  {formatOffset(offsetSeconds)}
                </Button>
              }
            />
          ))}
        </List>
      )}
    </>
  );
}
