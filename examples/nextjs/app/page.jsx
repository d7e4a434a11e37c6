export default function Home() {
  return (
    <>
      <h1>Notes that only you can read</h1>
      <a href="/notes">Open your notes</a>
    </>
  );
}
