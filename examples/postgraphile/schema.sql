-- PostGraphile connects as this role. It owns no table, so row-level security holds for it.
create role api login;
create schema app;
grant usage on schema app to api;

-- Who is calling, from Gatehouse's identity headers. Null for a guest, and for a caller with no team.
create schema caller;
grant usage on schema caller to api;
create function caller.user_id() returns uuid language sql stable
  return nullif(current_setting('caller.user_id', true), '')::uuid;
create function caller.team_id() returns uuid language sql stable
  return nullif(current_setting('caller.team_id', true), '')::uuid;
create function caller.is_admin() returns boolean language sql stable
  return coalesce(current_setting('caller.role', true) = 'ADMIN', false);

create table app.notes (
  id serial primary key,
  owner_id uuid not null default caller.user_id(),
  team_id uuid default caller.team_id(),
  body text not null
);
grant select, insert, update, delete on app.notes to api;
grant usage on sequence app.notes_id_seq to api;

alter table app.notes enable row level security;
create policy read on app.notes for select
  using (owner_id = caller.user_id() or team_id = caller.team_id() or caller.is_admin());
create policy write on app.notes
  using (owner_id = caller.user_id())
  with check (owner_id = caller.user_id() and (team_id is null or team_id = caller.team_id()));

-- Its type, User, has the name of Gatehouse's own. The gateway's file renames it.
create table app.users (
  id uuid primary key default caller.user_id(),
  bio text
);
grant select, insert, update on app.users to api;

alter table app.users enable row level security;
create policy read on app.users for select using (true);
create policy write on app.users using (id = caller.user_id());
