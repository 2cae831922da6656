if (!process.env.REDIS_NODES || !process.env.POSTGRES_URL) throw new Error('Run these with npm run test:stores.');

export const redisNodes = JSON.parse(process.env.REDIS_NODES);
export const connectionString = process.env.POSTGRES_URL;
