// The steps that Redis runs, each atomic within one shard. A script takes a list of items as JSON, and gives a reply for each.
// Every step may be sent twice, as clients do when they reconnect. move.ts says how they fit together.
//
// A place is "key lon lat". A token numbers a claim, which is one attempt to move an id to a shard or to delete it.
//   meta     hash: the format, and the last token given out
//   rows     sorted by text: "place id" of each settled entry
//   ids      hash: id → "token place", for the same entries
//   moving   sorted by text: "key token id" of each entry that is not settled
//   states   hash: "token id" → "state place", for the same entries
//   retired  sorted by the time when it may go: "token id" of each entry that is kept only for queries under way
//   homes    hash: id → JSON of its claims, as a shard by token, and the token of the one that is the owner
export const KEY_NAMES = ['meta', 'rows', 'ids', 'moving', 'states', 'retired', 'homes'];

export const FORMAT = '1';
/** A shard's format until every shard has one. */
export const NEW = 'new';
export const LOST_SHARD = 'LOSTSHARD';
/** How long a retired entry is kept, and so the longest that a query may take. */
export const RETIRED_SECONDS = 60;

/** Runs `body` for each `item`, after the same checks and sweeping. What it returns is the item's reply. */
const forEachItem = (body: string): string => `
local meta, rows, ids, moving, states, retired, homes = unpack(KEYS)
local call = redis.call
if not call('HGET', meta, 'format') then return redis.error_reply('${LOST_SHARD} ' .. meta) end
local function cut(text) return string.match(text or '', '^(%S+) (.*)$') end
local function drop(name)
  local _, place = cut(call('HGET', states, name))
  if place then call('ZREM', moving, cut(place) .. ' ' .. name) end
  call('HDEL', states, name)
end
local now = tonumber(call('TIME')[1])
for _, name in ipairs(call('ZRANGEBYSCORE', retired, '-inf', '(' .. now, 'LIMIT', 0, 1000)) do
  drop(name)
  call('ZREM', retired, name)
end
local function reply(item)${body}
end
local replies = {}
for i, item in ipairs(cjson.decode(ARGV[1])) do replies[i] = reply(item) or '' end
return replies`;

/** The start of a step on the entry [id, token, place?]. `state` is nil if there is no such entry. */
const ENTRY = `
  local id, token = item[1], item[2]
  local name = token .. ' ' .. id
  local state, place = cut(call('HGET', states, name))
  local settledToken, settledPlace = cut(call('HGET', ids, id))
  if settledToken == token then state, place = 'settled', settledPlace end
  local function unsettle(to)
    if state == 'settled' then
      call('ZREM', rows, place .. ' ' .. id)
      call('HDEL', ids, id)
    end
    call('HSET', states, name, to .. ' ' .. place)
    call('ZADD', moving, 0, cut(place) .. ' ' .. name)
  end`;

/** The start of a step on the home of [id, …]. With no owner, its token is empty. */
const HOME = `
  local id = item[1]
  local home = cjson.decode(call('HGET', homes, id) or '{"owner":"","claims":{}}')
  local function save()
    local text = cjson.encode(home)
    call('HSET', homes, id, text)
    return text
  end`;

/** Sets the format of a shard that has none, or only NEW, if one is given. Gives the format. */
export const OPEN = `
local format = redis.call('HGET', KEYS[1], 'format')
local wanted = cjson.decode(ARGV[1])[1][1]
if wanted ~= '' and (not format or format == '${NEW}') then
  redis.call('HSET', KEYS[1], 'format', wanted)
  format = wanted
end
return { format or '' }`;

/** [id, place] → whether the id was settled in this shard, and so has been moved. */
export const MOVE_WITHIN = forEachItem(`
  local id, place = item[1], item[2]
  local token, old = cut(call('HGET', ids, id))
  if not token then return end
  call('ZADD', rows, 0, place .. ' ' .. id)
  if old ~= place then call('ZREM', rows, old .. ' ' .. id) end
  call('HSET', ids, id, token .. ' ' .. place)
  return 'moved'`);

/** [id, shard] → [token, home]. Deleting an id that has no home takes no claim. */
export const CLAIM = forEachItem(`${HOME}
  if item[2] == '' and not next(home.claims) then return end
  local token = string.format('%.0f', call('HINCRBY', meta, 'token', 1))
  home.claims[token] = item[2]
  return { token, save() }`);

/** [id, token, frozen owner] → the home. The claim takes over if that is still the owner, and is earlier. */
export const COMMIT = forEachItem(`${HOME}
  local token = item[2]
  if home.claims[token] and home.owner == item[3] and tonumber(token) > (tonumber(home.owner) or 0) then
    home.owner = token
    return save()
  end
  return cjson.encode(home)`);

/** [id, …tokens]: drops claims whose entries were retired, and the home too if only a deletion is left. */
export const FORGET = forEachItem(`${HOME}
  for i = 2, #item do home.claims[item[i]] = nil end
  for token, shard in pairs(home.claims) do
    if token ~= home.owner or shard ~= '' then return save() and '' end
  end
  call('HDEL', homes, id)`);

/** [id] → the home. */
export const READ_HOME = forEachItem(`${HOME}
  return cjson.encode(home)`);

/** [id, token, place]: adds an entry that counts only once its claim is the owner. */
export const PREPARE = forEachItem(`${ENTRY}
  if state then return end
  place = item[3]
  unsettle('prepared')`);

/** [id, token]: from now on, the entry cannot change, and counts only while its claim is the owner. */
export const FREEZE = forEachItem(`${ENTRY}
  if state == 'settled' or state == 'prepared' then unsettle('frozen') end`);

/** [id, token]: lets queries trust the entry of an owner, unless another move has frozen it. */
export const SETTLE = forEachItem(`${ENTRY}
  if state ~= 'prepared' then return end
  call('ZADD', rows, 0, place .. ' ' .. id)
  call('HSET', ids, id, token .. ' ' .. place)
  drop(name)`);

/** [id, token]: sets the time when the entry of a claim that can never again be the owner goes. */
export const RETIRE = forEachItem(`${ENTRY}
  if not state then return end
  unsettle('retired')
  call('ZADD', retired, now + ${RETIRED_SECONDS}, name)`);

/** [id, token] → its place. */
export const READ_ENTRY = forEachItem(`${ENTRY}
  return place`);

/** [from, to, limit] → [the members of rows, the members of moving]. */
export const SCAN = forEachItem(`
  return {
    call('ZRANGEBYLEX', rows, item[1], item[2], 'LIMIT', 0, item[3]),
    call('ZRANGEBYLEX', moving, item[1], item[2]),
  }`);
