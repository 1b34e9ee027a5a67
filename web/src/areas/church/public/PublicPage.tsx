import { type ReactNode, useEffect, useState } from "react";
import { type Data, ask, graphql, portalUrl } from "@/api";
import { setChurchColour } from "@/app/brand";
import { formatDate, formatDateTime, formatDay, setChurchLocale } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Card, Empty, Failed, Item, List, NotFound, Page, Row, Spinner, Tabs, Text } from "@/ui";
import { words } from "./words";
import "./public.css";

const PublicFace = graphql(`
  query PublicFace($slug: String!) {
    publicChurch(slug: $slug) {
      name timeZone accentColor logoUrl calendarUrl podcastUrl
      campuses(first: 100) { nodes { id name address } }
      events(first: 100) { nodes { id title description location start allDay imageUrl } }
      sermons(first: 50) { nodes { id title speaker recordedOn format fileUrl video { site url } } }
      groups(first: 100) { nodes { id name description schedule } }
    }
  }
`);

type Church = NonNullable<Data<typeof PublicFace>["publicChurch"]>;

function Player({ format, fileUrl, video, title }: Church["sermons"]["nodes"][number]) {
  if (video)
    return (
      <a href={video.url} target="_blank" rel="noreferrer">
        {words.watchOn(video.site)}
      </a>
    );
  const Element = format === "VIDEO" ? "video" : "audio";
  return fileUrl && <Element src={fileUrl} aria-label={title} controls preload="none" />;
}

const tab = (key: string, label: string, items: ReactNode[]) =>
  items.length > 0 && {
    key,
    label,
    content: (
      <Card>
        <List>{items}</List>
      </Card>
    ),
  };

function Face({ church }: { church: Church }) {
  const tabs = [
    tab(
      "events",
      words.events,
      church.events.nodes.map(({ id, title, description, location, start, allDay, imageUrl }) => (
        <Item
          key={id}
          title={title}
          detail={dotted(allDay ? formatDay(start) : formatDateTime(start), allDay && words.allDay, location)}
          leading={imageUrl && <img className="picture" src={`${imageUrl}&size=SMALL`} alt="" loading="lazy" />}
        >
          <Text>{description}</Text>
        </Item>
      )),
    ),
    tab(
      "sermons",
      words.sermons,
      church.sermons.nodes.map((sermon) => (
        <Item key={sermon.id} title={sermon.title} detail={dotted(sermon.speaker, formatDate(sermon.recordedOn))}>
          <Player {...sermon} />
        </Item>
      )),
    ),
    tab(
      "groups",
      words.groups,
      church.groups.nodes.map(({ id, name, description, schedule }) => (
        <Item key={id} title={name} detail={schedule}>
          <Text>{description}</Text>
        </Item>
      )),
    ),
    tab(
      "campuses",
      words.campuses,
      church.campuses.nodes.map(({ id, name, address }) => <Item key={id} title={name} detail={address} />),
    ),
  ];
  return (
    <Page
      title={church.name}
      leading={church.logoUrl && <img className="logo" src={`${church.logoUrl}&size=THUMBNAIL`} alt="" />}
    >
      {tabs.some(Boolean) ? <Tabs tabs={tabs} /> : <Empty title={words.nothing} />}
      <Row>
        <a href={church.calendarUrl.replace(/^https?/, "webcal")}>{words.subscribe}</a>
        <a href={church.podcastUrl}>{words.listen}</a>
        <a href={portalUrl("sign-in")} target="_top">
          {words.signIn}
        </a>
      </Row>
    </Page>
  );
}

/** It asks as nobody, so it is the same in a frame on the church's website as it is for a member. */
export default function PublicPage() {
  const slug = usePathParam("slug");
  const [answer, setAnswer] = useState<{ church: Church | null } | { error: unknown }>();
  useEffect(() => {
    const show = ({ publicChurch: church }: Data<typeof PublicFace>) => {
      if (church) {
        setChurchLocale(church);
        setChurchColour(church.accentColor);
      }
      setAnswer({ church });
    };
    ask(PublicFace, { slug }, { token: null }).then(show, (error: unknown) => setAnswer({ error }));
  }, [slug]);

  function content() {
    if (!answer) return <Spinner />;
    if ("error" in answer) return <Failed error={answer.error} retry={() => location.reload()} />;
    return answer.church ? <Face church={answer.church} /> : <NotFound />;
  }
  return <main className="public-face">{content()}</main>;
}
