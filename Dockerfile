FROM python:3.11-slim

# PORT and not REFUGIA_PORT, which would win over the PORT that a host sets.
ENV PYTHONDONTWRITEBYTECODE=1 PYTHONUNBUFFERED=1 REFUGIA_HOST=0.0.0.0 PORT=8050
WORKDIR /app

COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt

COPY app.py gunicorn.conf.py ./
COPY assets assets
COPY components components
COPY model model
COPY pages pages
COPY translations translations

USER 10001
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=15s --start-period=15s \
    CMD ["python", "-c", "from urllib.request import urlopen; from components.server.settings import Settings; urlopen(f'http://127.0.0.1:{Settings.from_environment().port}/health', timeout=12)"]
CMD ["gunicorn", "app:server"]
